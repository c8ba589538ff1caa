import type { Attachment } from 'svelte/attachments';

/** Makes a blob the source of an image or a player, for as long as the element is on the page. */
export function blobSource(blob: Blob): Attachment<HTMLImageElement | HTMLMediaElement> {
  return (element) => {
    const url = URL.createObjectURL(blob);
    element.src = url;
    return () => URL.revokeObjectURL(url);
  };
}
