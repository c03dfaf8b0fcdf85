// Charts and sliders are slow to build, and on a phone most are folded away. Each is built when it is first shown.

const waiting = new Map<Element, () => void>();

// It reports a new size before the frame is painted.
const observer = new ResizeObserver(buildShown);

export function whenShown(element: Element, build: () => void): void {
  waiting.set(element, build);
  observer.observe(element);
}

export function buildShown(): void {
  // All are looked at before any is built, since a look after each change would work out the styles again.
  const due = [...waiting].filter(([element]) => !element.isConnected || element.checkVisibility?.() !== false);
  for (const [element, build] of due) {
    waiting.delete(element);
    observer.unobserve(element);
    if (element.isConnected) build();
  }
}
