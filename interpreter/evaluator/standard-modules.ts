/** The public top-level modules of CPython's standard library, whether or not we have them, and `yaml`, which we add. */
const NAMES = `
  abc annotationlib antigravity argparse array ast asyncio atexit base64 bdb binascii bisect builtins bz2 cProfile
  calendar cmath cmd code codecs codeop collections colorsys compileall compression concurrent configparser contextlib
  contextvars copy copyreg csv ctypes curses dataclasses datetime dbm decimal difflib dis doctest email encodings
  ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions ftplib functools gc genericpath getopt
  getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib imaplib importlib inspect io ipaddress
  itertools json keyword linecache locale logging lzma mailbox marshal math mimetypes mmap modulefinder msvcrt
  multiprocessing netrc nt ntpath nturl2path numbers opcode operator optparse os pathlib pdb pickle pickletools pkgutil
  platform plistlib poplib posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat
  queue quopri random re readline reprlib resource rlcompleter runpy sched secrets select selectors shelve shlex shutil
  signal site smtplib socket socketserver sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string
  stringprep struct subprocess symtable sys sysconfig syslog tabnanny tarfile tempfile termios textwrap this threading
  time timeit tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata
  unittest urllib uuid venv warnings wave weakref webbrowser winreg winsound wsgiref xml xmlrpc yaml zipapp
  zipfile zipimport zlib zoneinfo`;

/** The submodules of those of them that are packages here. */
const SUBMODULES = `
  asyncio.base_events asyncio.constants asyncio.coroutines asyncio.futures asyncio.protocols asyncio.streams
  asyncio.subprocess asyncio.transports concurrent.futures.process concurrent.futures.thread concurrent.interpreters
  email.base64mime email.charset email.contentmanager email.feedparser email.generator
  email.iterators email.mime.audio email.mime.message email.quoprimime http.client http.cookiejar http.cookies
  http.server importlib.abc importlib.machinery importlib.metadata importlib.resources json.scanner json.tool
  logging.config logging.handlers pathlib.types urllib.request urllib.response urllib.robotparser xml.dom.pulldom
  xml.etree.ElementInclude xml.etree.ElementPath xml.etree.cElementTree xml.sax.handler xml.sax.xmlreader`;

const isListed = (list: string, name: string): boolean => name !== "" && list.split(/\s+/).includes(name);

export const isStandardModule = (name: string): boolean => isListed(name.includes(".") ? SUBMODULES : NAMES, name);

export const standardModuleNames = (): string[] => NAMES.trim().split(/\s+/);
