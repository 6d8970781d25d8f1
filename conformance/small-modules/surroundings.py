import gc
import importlib.util
import inspect
import itertools
import locale
import os
import platform
import shutil
import timeit


def show(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


for name in "json", "os.path", "toml", "json.nothing", "toml.decoder", ".sibling":
    show(lambda: importlib.util.find_spec(name) is not None)
show(lambda: importlib.import_module("urllib.parse").quote("a b"))
show(lambda: importlib.import_module(".parse", "urllib").__name__)
show(lambda: importlib.import_module(".parse"))
show(lambda: importlib.util.resolve_name("..c", "a.b"))
show(lambda: importlib.util.resolve_name("...c", "a.b"))

print(platform.python_version_tuple()[:2], os.getpid() > 0, os.cpu_count() >= 1, shutil.get_terminal_size((90, 20)).lines > 0)
gc.disable()
print(gc.isenabled(), gc.enable(), gc.isenabled(), gc.collect() >= 0)

ticks, seen = itertools.count(), []
print(timeit.timeit(lambda: seen.append(1), number=3, timer=ticks.__next__), seen)
print(timeit.repeat("seen.append(n)\nn += 1", "n = 5", ticks.__next__, 2, 2, globals()), seen)
show(lambda: timeit.timeit(5))

print(locale.setlocale(locale.LC_ALL, "C"), locale.format_string("%.2f", 1234567.891, grouping=True), locale.atof("1.5"))
print(sorted(["b", "A", "a"], key=locale.strxfrm), locale.strcoll("a", "b") < 0)
show(lambda: locale.currency(5))
show(lambda: locale.atoi("1,000"))


def search(query: str, /, limit=5, *fields, exact: bool = False, cursor, **extra) -> list:
    return [(frame.function, frame.lineno) for frame in inspect.stack()[:2]]


print(search("a", cursor=None))
print(inspect.getfullargspec(search), inspect.getfullargspec(lambda: 0), sep="\n")
