/** The SDKs refuse a whole result for one image or blob that fails this test. */
export function isBase64(text: string): boolean {
  try {
    atob(text);
    return true;
  } catch {
    return false;
  }
}
