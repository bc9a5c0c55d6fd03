// What is drawn over the page, and what lies at a point of it.
'use strict';
const gradeOf = join => (join.isKept ? 'kept' : join.isSure ? 'sure' : join.confidence >= 0.5 ? 'likely' : 'doubtful');

const overlay = {
  ACCENT: '#1f5fbf',
  LINES: [
    { label: 'Doubts', grades: ['likely', 'doubtful', 'kept'] },
    { label: 'All joins', grades: ['sure', 'likely', 'doubtful', 'kept'] },
    { label: 'No lines', grades: [] },
  ],
  lines: 0,

  // Whether the keys have moved the view. They point with its middle.
  hasCross: false,

  nextLines(steps = 1) {
    this.lines = (this.lines + steps) % this.LINES.length;
    $('#lines').textContent = this.LINES[this.lines].label;
    view.drawSoon();
  },

  draw(context, page, { x, y, scale }) {
    const stroke = (path, colour, pixels) => {
      Object.assign(context, { strokeStyle: colour, lineWidth: pixels / scale });
      context.stroke(path);
    };
    const { grades } = this.LINES[this.lines];
    context.fillStyle = '#1a66ff26';
    context.fill(this.boxesOf(page, grades.length > 0 ? page.shreds.filter(shred => shred.isPlacedByLayout) : []));
    for (const grade of grades) {
      const seams = page.joins.filter(join => gradeOf(join) === grade).map(join => join.seam);
      const tone = getComputedStyle($(`#legend .${grade}`)).getPropertyValue('--tone');
      stroke(this.linesOf(seams), `${tone}cc`, grade === 'sure' ? 1 : 1.5);
    }

    const { shreds = [], boxes = [], point } = workbench.panel.marks();
    const marked = shreds.map(number => shredOn(page, number)).filter(shred => shred);
    stroke(this.boxesOf(page, marked), this.ACCENT, 2.5);
    context.fillStyle = '#ffd40066';
    boxes.forEach(box => context.fillRect(...box));
    if (point) stroke(this.crossAt(point, 8 / scale), this.ACCENT, 2.5);
    carry.draw(context, page, seam => stroke(this.linesOf([seam]), this.ACCENT, 3));
    if (this.hasCross && !carry.load) stroke(this.crossAt({ x, y }, 14 / scale), '#1d2733', 1.5);
  },

  crossAt({ x, y }, arm) {
    return this.linesOf([
      [x - arm, y, x + arm, y],
      [x, y - arm, x, y + arm],
    ]);
  },

  linesOf(seams) {
    const path = new Path2D();
    for (const [fromX, fromY, toX, toY] of seams) {
      path.moveTo(fromX, fromY);
      path.lineTo(toX, toY);
    }
    return path;
  },

  boxesOf(page, shreds) {
    const path = new Path2D();
    for (const { box } of shreds) {
      const rectangle = new Path2D();
      rectangle.rect(...box);
      path.addPath(rectangle, this.slantOf(page, box));
    }
    return path;
  },

  // On a page that has been levelled, a shred's box is turned about its middle.
  slantOf(page, box) {
    const { x, y } = middleOf(box);
    return new DOMMatrix().translate(x, y).rotate(page.slant).translate(-x, -y);
  },

  shredAt(page, point) {
    const [sin, cos] = [Math.sin, Math.cos].map(of => of((page.slant * Math.PI) / 180));
    return page.shreds.find(({ box }) => {
      const [right, down] = [point.x - middleOf(box).x, point.y - middleOf(box).y];
      return Math.abs(right * cos + down * sin) <= box[2] / 2 && Math.abs(down * cos - right * sin) <= box[3] / 2;
    });
  },

  // However small the shreds are on the screen, their middles are left for themselves.
  joinAt(page, { x, y }, scale) {
    const distanceOf = ({ seam: [fromX, fromY, toX, toY] }) => {
      const [alongX, alongY] = [toX - fromX, toY - fromY];
      const share = ((x - fromX) * alongX + (y - fromY) * alongY) / (alongX ** 2 + alongY ** 2 || 1);
      const within = Math.max(0, Math.min(1, share));
      return Math.hypot(fromX + within * alongX - x, fromY + within * alongY - y);
    };
    const reach = Math.min(6 / scale, Math.min(...(page.shreds[0]?.box.slice(2) ?? [])) / 4);
    const near = page.joins.filter(join => distanceOf(join) <= reach);
    return near.sort((one, other) => distanceOf(one) - distanceOf(other))[0];
  },
};
