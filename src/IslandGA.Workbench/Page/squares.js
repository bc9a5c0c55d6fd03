// A page comes in squares, at each level half as fine. Only those in sight are fetched, and few are held.
'use strict';
const squares = {
  MOST_HELD: 120,

  // A browser has six connections, and a question must find some free.
  MOST_AT_ONCE: 2,
  held: new Map(),
  coming: new Set(),

  // The coarser ones stand in until the finer have come.
  draw(context, page, box, scale) {
    const finest = this.levelFor(page, scale);
    for (let level = this.levelFor(page, 0); level >= finest; level--) {
      for (const { path, left, top, zoomX, zoomY } of this.inSight(page, box, level)) {
        const bitmap = this.use(path);
        if (bitmap) context.drawImage(bitmap, left, top, bitmap.width * zoomX, bitmap.height * zoomY);
      }
    }
    const wanted = this.lacking(page, box, scale).filter(path => !this.coming.has(path));
    wanted.slice(0, Math.max(0, this.MOST_AT_ONCE - this.coming.size)).forEach(path => this.fetch(path));
  },

  // So that a page which takes another's place does not show empty first.
  async prepare(page, box, scale) {
    for (const path of this.lacking(page, box, scale)) await this.fetch(path);
  },

  lacking(page, box, scale) {
    const levels = new Set([this.levelFor(page, 0), this.levelFor(page, scale)]);
    const paths = [...levels].flatMap(level => this.inSight(page, box, level).map(square => square.path));
    return paths.filter(path => !this.held.has(path));
  },

  levelFor({ width, height, square }, scale) {
    const coarsest = Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / square)));
    return Math.max(0, Math.min(coarsest, Math.floor(-Math.log2(scale * devicePixelRatio))));
  },

  inSight({ key, width, height, square }, [left, top, right, bottom], level) {
    const [zoomX, zoomY] = [width, height].map(pixels => pixels / Math.ceil(pixels / 2 ** level));
    const numbers = (from, to, pixels, zoom) => {
      const first = Math.floor(Math.max(from, 0) / zoom / square);
      const end = Math.ceil(Math.round(Math.min(to, pixels) / zoom) / square);
      return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
    };
    return numbers(top, bottom, height, zoomY).flatMap(row =>
      numbers(left, right, width, zoomX).map(column => ({
        path: `pages/${key}/${level}/${column}/${row}`,
        left: column * square * zoomX,
        top: row * square * zoomY,
        zoomX,
        zoomY,
      })),
    );
  },

  // Those that were used last are dropped last.
  use(path) {
    const bitmap = this.held.get(path);
    if (this.held.delete(path)) this.held.set(path, bitmap);
    return bitmap;
  },

  // One that is not found is held as null, and so is not asked for again.
  async fetch(path) {
    this.coming.add(path);
    const blob = await server.getQuietly(path, 'blob');
    this.held.set(path, blob && (await createImageBitmap(blob)));
    this.coming.delete(path);
    for (const [oldest, bitmap] of [...this.held].slice(0, -this.MOST_HELD)) {
      bitmap?.close();
      this.held.delete(oldest);
    }
    view.drawSoon();
  },

  forgetMissing() {
    for (const [path, bitmap] of this.held) if (!bitmap) this.held.delete(path);
  },
};
