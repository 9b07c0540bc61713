export function clamp(value, min, max) {
  return Math.min(Math.max(value, min), max);
}

/**
 * Follows drags on the element, by mouse or finger. `begin` gets the event and returns a function, which then gets how
 * far the pointer has moved, in fractions of the frame's width and height.
 */
export function onDrag(element, frame, begin, end = () => {}) {
  element.addEventListener("pointerdown", (down) => {
    const { width, height } = frame.getBoundingClientRect();
    const move = begin(down);
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (now) => move((now.clientX - down.clientX) / width, (now.clientY - down.clientY) / height);
    element.onpointerup = element.onpointercancel = () => {
      element.onpointermove = null;
      end();
    };
  });
}
