// A shred or a fragment on its way to an edge. It is only ever picked up on purpose, and joined only where it is put
// down.
'use strict';
const carry = {
  // Its pose, whether its whole fragment goes with it, and once they have come its boxes and its picture.
  load: null,
  point: null,

  // The join that putting it down would make.
  landing: null,
  isLooking: false,

  async pickUp(pose, whole) {
    const load = (this.load = { query: `pose=${pose}&whole=${whole}`, pose, whole });
    [this.point, this.landing] = [this.point ?? view.goal, null];
    this.showHint();
    const [shape, blob] = await Promise.all([
      server.get(`load?${load.query}`),
      server.get(`load/picture?${load.query}`, 'blob'),
    ]);
    Object.assign(load, shape, { picture: blob && (await createImageBitmap(blob)) });
    this.moveTo(this.point);
  },

  putBack() {
    this.load = this.landing = this.point = null;
    this.showHint();
    view.drawSoon();
  },

  showHint() {
    $('#carrying').hidden = !this.load;
    $('#legend').hidden = Boolean(this.load) || !view.page;
  },

  // Through each way that it can lie.
  turn() {
    const { pose, whole } = this.load;
    const { turns } = workbench.state;
    this.pickUp(pose - (pose % turns) + ((pose + 1) % turns), whole);
  },

  // One landing is asked for at a time, and always for where it is by then.
  async moveTo(point) {
    if (!this.load) return;
    this.point = point;
    view.drawSoon();
    if (this.isLooking) return;
    this.isLooking = true;
    const [load, landing] = [this.load, await this.landingHere()];
    this.isLooking = false;
    if (load === this.load) this.landing = landing;
    view.drawSoon();
    if (load !== this.load || point !== this.point) this.moveTo(this.point);
  },

  async landingHere() {
    const { x, y } = this.point ?? {};
    if (!view.page || x === undefined) return null;
    return server.get(`pages/${view.page.key}/landing?${this.load.query}&x=${x}&y=${y}`);
  },

  // False if it lies at no edge, or has been put back meanwhile.
  async putDown() {
    const [load, landing] = [this.load, await this.landingHere()];
    if (load !== this.load) return false;
    if (!landing) {
      notify('It touches no edge there, so nothing is joined.');
      return false;
    }
    this.putBack();
    await details.make(landing.join);
    return true;
  },

  draw(context, page, drawSeam) {
    if (!this.load?.picture || !this.point) return;
    const [x, y] = this.landing?.middle ?? [this.point.x, this.point.y];
    context.save();
    context.translate(x, y);
    context.rotate(((90 * page.quarters + page.slant) * Math.PI) / 180);
    context.beginPath();
    this.load.boxes.forEach(box => context.rect(...box));
    context.clip();
    context.globalAlpha = this.landing ? 1 : 0.75;
    context.drawImage(this.load.picture, ...this.load.drawn);
    context.restore();
    if (this.landing) drawSeam(this.landing.seam);
  },
};
