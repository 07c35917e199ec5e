/** For a log: a URL's login and query may be secret. */
export function loggable(image: string): string {
  return image.replace(/(?<=:\/\/)[^/]*@|\?.*/g, "");
}
