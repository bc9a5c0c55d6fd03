// The mouse, a pen or a finger. On the page a drag only ever pans, and a click only ever chooses, unless something is
// carried.
'use strict';
const pointer = {
  // A hand slips by some pixels in a click.
  SLIP: 6,

  listen() {
    const { canvas } = view;
    canvas.onpointerdown = down => {
      if (down.button !== 0 || !view.page) return;
      let last = down;
      const pan = event => {
        view.jump(view.panned(last.clientX - event.clientX, last.clientY - event.clientY));
        last = event;
      };
      this.follow(down, { onDrag: pan, onClick: () => workbench.choose(view.pointOf(down)) });
    };
    canvas.onpointermove = event => {
      if (!view.page) return;
      if (overlay.hasCross) view.drawSoon();
      overlay.hasCross = false;
      carry.moveTo(view.pointOf(event));
      const isAtJoin = !carry.load && overlay.joinAt(view.page, view.pointOf(event), view.camera.scale);
      canvas.classList.toggle('pointing', Boolean(isAtJoin));
    };
    const zoom = event => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
      if (view.page) view.zoom(Math.exp(-pixels / 400), view.pointOf(event, view.goal));
    };
    canvas.addEventListener('wheel', zoom, { passive: false });
  },

  // Lets a picture in the gallery be dragged onto the page.
  offer(down, pose) {
    if (down.button !== 0 || pose === null) return;
    let isCarried = false;
    const pickUp = () => {
      if (!isCarried) carry.pickUp(pose, true);
      isCarried = true;
    };
    const putDown = async up => {
      if (!carry.load) return;
      const isOverPage = document.elementFromPoint(up.clientX, up.clientY) === view.canvas;
      if (isOverPage) carry.point = view.pointOf(up);
      if (!isOverPage || !(await carry.putDown())) carry.putBack();
    };
    this.follow(down, { onDrag: pickUp, onDrop: putDown, onCancel: () => carry.putBack() });
  },

  follow(down, { onDrag, onClick, onDrop, onCancel }) {
    const listening = new AbortController();
    const on = (type, act) =>
      addEventListener(type, event => event.pointerId === down.pointerId && act(event), { signal: listening.signal });
    let isDrag = false;
    on('pointermove', event => {
      isDrag ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > this.SLIP;
      if (isDrag) onDrag(event);
    });
    on('pointerup', event => {
      listening.abort();
      (isDrag ? onDrop : onClick)?.(event);
    });
    on('pointercancel', () => {
      listening.abort();
      onCancel?.();
    });
  },
};
