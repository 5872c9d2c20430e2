/** Keeps what a document can choose inside what a catalog has named. */

/** Whether `url` lies in the folder of `file`, or below it. Both may be relative. */
export function staysInside(url: string, file: string): boolean {
  const folder = file.slice(0, file.lastIndexOf("/") + 1);
  // A server or a file system may decode these before it resolves `..`.
  return url.startsWith(folder) && !/^\/\/|%2f|%5c|\\|(^|\/)(\.|%2e){2}([/;?#]|$)/i.test(url.slice(folder.length)) &&
    (folder !== "" || !url.startsWith("/"));
}
