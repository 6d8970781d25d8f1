import { BlockList, isIP } from "node:net";

/** A proxy's own loopback is another machine's, so these are never sent to one. */
const LOOPBACK = ["localhost", "127.0.0.0/8", "::1", "0.0.0.0"];

export interface ProxySetting {
  readonly variable: string;
  readonly address: string;
}

/** The proxy that the environment names for a URL, if any. */
export function proxyFor(url: URL): ProxySetting | undefined {
  const exceptions = settingOf("NO_PROXY").split(/[,\s]+/);
  if ([...LOOPBACK, ...exceptions].some((entry) => covers(entry.toLowerCase(), url))) return undefined;
  const variable = url.protocol === "https:" && settingOf("HTTPS_PROXY") ? "HTTPS_PROXY" : "HTTP_PROXY";
  const address = settingOf(variable);
  if (address === "") return undefined;
  // Other programs accept `proxy.example:3128` without a scheme, so people write it.
  return { variable, address: address.includes("://") ? address : `http://${address}` };
}

const settingOf = (variable: string): string =>
  (process.env[variable.toLowerCase()] || process.env[variable] || "").trim();

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, "$1");

/** An entry is `*`, a domain with all that is below it, an address or a range of addresses. It may end in a port. */
function covers(entry: string, url: URL): boolean {
  if (entry === "*") return true;
  const [, written = entry, port] = /^([^:]+|\[.*\]):(\d+)$/.exec(entry) ?? [];
  if (port !== undefined && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const host = withoutBrackets(url.hostname).replace(/\.$/, "");
  const pattern = withoutBrackets(written).replace(/^\*?\./, "");
  return isInRange(host, pattern) || (pattern !== "" && `.${host}`.endsWith(`.${pattern}`));
}

function isInRange(host: string, range: string): boolean {
  const [first, prefix] = range.split("/");
  if (!isIP(host) || !isIP(first)) return false;
  const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");
  const allBits = isIP(first) === 4 ? 32 : 128;
  const bits = prefix === undefined ? allBits : Number.parseInt(prefix, 10);
  if (!(bits >= 0 && bits <= allBits)) return false;
  const addresses = new BlockList();
  addresses.addSubnet(first, bits, familyOf(first));
  return addresses.check(host, familyOf(host));
}
