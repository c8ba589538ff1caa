/** The parts of the screen that can take the focus in place of a control of theirs. */
const REGIONS = 'dialog, [role="tabpanel"], [role="group"], section, aside, header, main';

/**
 * Where the control that has the focus is removed or disabled, the browser drops the focus on the page's body, and the
 * keyboard starts again from the top. This hands it to the nearest part of the screen that is left. Returns what ends it.
 */
export function keepFocus(): () => void {
  let last: { control: Element; regions: HTMLElement[] } | undefined;

  function note({ target }: FocusEvent): void {
    if (!(target instanceof Element)) return;
    const regions: HTMLElement[] = [];
    for (let at = target.parentElement; at; at = at.parentElement) if (at.matches(REGIONS)) regions.push(at);
    last = { control: target, regions };
  }

  function restore(): void {
    if (!last || (last.control.isConnected && !last.control.matches(':disabled'))) return;
    if (document.activeElement !== document.body && document.activeElement !== last.control) return;
    const region = last.regions.find(({ isConnected }) => isConnected) ?? document.querySelector('main');
    if (!region) return;
    if (!region.hasAttribute('tabindex')) region.tabIndex = -1;
    region.focus({ preventScroll: true });
  }

  // A dialog hands the focus back to what opened it first.
  const observer = new MutationObserver(() => queueMicrotask(restore));
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  document.addEventListener('focusin', note);
  return () => {
    observer.disconnect();
    document.removeEventListener('focusin', note);
  };
}
