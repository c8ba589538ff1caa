/** Long enough for someone to answer the browser's question of where to save. */
const KEEP_URL_MS = 10 * 60_000;

export function download(file: Blob, name = file instanceof File ? file.name : 'download'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
