/** For each benchmark file, a path that matches little. */
export const SPARSE_PATHS: Record<string, string> = {
  "kanjidic2.xml": "misc/rad_name",
  "Gio-2.0.gir": "class/implements",
  "gl.xml": "feature/remove",
  "freedesktop.org.xml": "mime-type/acronym",
  "ssg-debian11-ds.xml": "xccdf-1.2:Profile/xccdf-1.2:title",
};
