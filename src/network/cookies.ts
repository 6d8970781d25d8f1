import type { CookieJar } from "tough-cookie";
import type { Fetch } from "./fetch.js";

/** Sends back the cookies that came through this function, and no others. They are kept in memory only. */
export function withCookies(send: Fetch): Fetch {
  let jar: Promise<CookieJar> | undefined;
  return async (url, init) => {
    const response = await send(url, jar ? { ...init, headers: await headersFor(url, init, await jar) } : init);
    for (const cookie of response.headers.getSetCookie()) {
      jar ??= import("tough-cookie").then(({ CookieJar }) => new CookieJar());
      await (await jar).setCookie(cookie, String(url), { ignoreError: true });
    }
    return response;
  };
}

/** A cookie that the request already has is the user's own, and wins over the server's of the same name. */
async function headersFor(url: string | URL, init: RequestInit | undefined, jar: CookieJar): Promise<Headers> {
  const headers = new Headers(init?.headers);
  const own = headers.get("cookie")?.split(/;\s*/).filter(Boolean) ?? [];
  const kept = (await jar.getCookies(String(url))).filter(({ key }) => !own.some((pair) => pair.startsWith(`${key}=`)));
  if (kept.length > 0) headers.set("cookie", [...own, ...kept.map((cookie) => cookie.cookieString())].join("; "));
  return headers;
}
