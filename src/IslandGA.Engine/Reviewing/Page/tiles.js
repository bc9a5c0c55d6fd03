// Shreds on a canvas. A tile is [pose, x, y], by its middle, and a pose is a shred lying one way up.
'use strict';
const ACCENT = '#1f5fbf';
const KEPT = '#6a35c2';

const tiles = {
  shreds: null,
  quarters: 0,
  images: new Map(),
  onLoad: () => {},

  shredOf(pose) {
    return Math.floor(pose / this.shreds.signs.length);
  },

  turned([pose, x, y], turn) {
    const [signX, signY] = this.shreds.signs[turn];
    return [pose ^ turn, signX * x, signY * y];
  },

  boxOf(some) {
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (const [pose, x, y] of some) {
      const [width, height] = this.shreds.sizes[pose];
      box.left = Math.min(box.left, x - width / 2);
      box.right = Math.max(box.right, x + width / 2);
      box.top = Math.min(box.top, y - height / 2);
      box.bottom = Math.max(box.bottom, y + height / 2);
    }
    return { ...box, width: box.right - box.left, height: box.bottom - box.top };
  },

  // The line along which two tiles touch, as its two ends.
  seamOf(tile, other) {
    const [one, two] = [this.boxOf([tile]), this.boxOf([other])];
    const [left, right] = [Math.max(one.left, two.left), Math.min(one.right, two.right)];
    const [top, bottom] = [Math.max(one.top, two.top), Math.min(one.bottom, two.bottom)];
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    return right - left < bottom - top
      ? [
          [x, top],
          [x, bottom],
        ]
      : [
          [left, y],
          [right, y],
        ];
  },

  // A canvas's width and height as the paper sees them, which may lie sideways on it.
  roomOf(canvas) {
    const room = [canvas.clientWidth, canvas.clientHeight];
    return this.quarters % 2 === 0 ? room : room.reverse();
  },

  // From the paper's pixels to the screen's, for a view with a middle and a scale.
  matrixOf(canvas, { x, y, scale }) {
    return new DOMMatrix()
      .translate(canvas.clientWidth / 2, canvas.clientHeight / 2)
      .rotate(90 * this.quarters)
      .scale(scale)
      .translate(-x, -y);
  },

  begin(canvas, view) {
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = canvas.getContext('2d');
    context.setTransform(new DOMMatrix().scale(devicePixelRatio).multiply(this.matrixOf(canvas, view)));
    context.imageSmoothingQuality = 'high';
    return context;
  },

  // A picture is only fetched once it is to be drawn, and blank paper stands in for it until then.
  draw(context, [pose, x, y]) {
    if (!this.images.has(pose))
      this.images.set(pose, html('img', { onload: () => this.onLoad(), src: `tile/${pose}` }));
    const image = this.images.get(pose);
    if (image.naturalWidth > 0) {
      context.drawImage(image, x - image.naturalWidth / 2, y - image.naturalHeight / 2);
    } else {
      const { left, top, width, height } = this.boxOf([[pose, x, y]]);
      context.fillStyle = '#d9dfe6';
      context.fillRect(left, top, width, height);
    }
  },

  line(context, [from, to], colour, width) {
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.beginPath();
    context.moveTo(...from);
    context.lineTo(...to);
    context.stroke();
  },
};
