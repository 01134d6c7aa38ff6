// How a map behaves as a part of a longer page.

const BOTTOM_MARGIN = 12;

// The wheel, or one finger, scrolls the page. Ctrl with the wheel, or two fingers, moves the map.
function leaveScrollingToPage(map) {
  const box = map.getContainer(), hint = L.DomUtil.create("div", "gvrp-hint", box);
  const show = (text) => {
    hint.textContent = text;
    hint.animate({ opacity: [1, 1, 1, 0] }, 1600);
  };
  const onWheel = (event) => {
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    if (event.ctrlKey || event.metaKey) return;
    event.stopImmediatePropagation();
    show(`Hold ${L.Browser.mac ? "⌘" : "Ctrl"} and scroll to zoom the map`);
  };
  box.addEventListener("wheel", onWheel, { capture: true, passive: true });
  if (matchMedia("(pointer: coarse)").matches) {
    map.dragging.disable();
    const onTouch = ({ touches }) => touches.length === 1 && show("Use two fingers to move the map");
    box.addEventListener("touchmove", onTouch, { passive: true });
  }
}

// Tells the frame that holds this map how much of the window is left below its top.
// The page's style sheet makes that its height.
function fillWindow() {
  const holder = frameElement;
  const measure = () => {
    let top = holder.getBoundingClientRect().top;
    for (let outer = holder.parentElement; outer; outer = outer.parentElement) top += outer.scrollTop;
    holder.style.setProperty("--room", `${Math.floor(parent.innerHeight - top - BOTTOM_MARGIN)}px`);
    holder.dataset.fillsWindow = "";
  };
  // Whatever moves the frame changes the size of something around it.
  const layout = new parent.ResizeObserver(() => parent.requestAnimationFrame(measure));
  for (let outer = holder.parentElement; outer; outer = outer.parentElement) layout.observe(outer);
  addEventListener("pagehide", () => layout.disconnect());
  measure();
}
