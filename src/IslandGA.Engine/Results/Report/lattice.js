// Lays shreds out in columns as some kept joins have them, by the rules that `solve` holds pins to.
class Lattice {
  #places = new Map();

  static shredOf = pose => Math.floor(pose / job.lattice.signs.length);

  // Whether a pin is about a pair, however they are spelled, and even if their offsets differ a little.
  static covers(pin, pair) {
    const lattice = new Lattice();
    return lattice.keep(pin.pair) && lattice.has(pair, (pin.keep ? 2 : 1) * job.lattice.tolerance);
  }

  static canHold(pins) {
    const lattice = new Lattice();
    return (
      pins.every(pin => !pin.keep || lattice.keep(pin.pair)) &&
      pins.every(pin => pin.keep || !lattice.has(pin.pair, job.lattice.tolerance / 2))
    );
  }

  has(pair, tolerance) {
    const [wanted, place] = [this.#wantedBy(pair), this.#placeOf(pair[7])];
    const liesAlike = ['fragment', 'pose', 'column'].every(field => wanted[field] === place[field]);
    return liesAlike && Math.abs(wanted.y - place.y) <= tolerance;
  }

  // False if the joins before it have left no room. An eye places a join roughly, so a kept one has twice the play.
  keep(pair) {
    const [wanted, guest, play] = [this.#wantedBy(pair), this.#placeOf(pair[7]), 2 * job.lattice.tolerance];
    if (wanted.fragment === guest.fragment) return this.has(pair, play);
    const turn = wanted.pose ^ guest.pose;
    const [signX, signY] = job.lattice.signs[turn];
    const moved = guest.fragment.map(({ pose, column, y }) => ({
      fragment: wanted.fragment,
      pose: pose ^ turn,
      column: wanted.column + signX * (column - guest.column),
      y: wanted.y + signY * (y - guest.y),
    }));
    const lengthOf = place => job.lattice.lengths[Lattice.shredOf(place.pose)];
    const collide = (one, other) =>
      one.column === other.column && Math.abs(one.y - other.y) < ((lengthOf(one) + lengthOf(other)) >> 1) - play;
    if (moved.some(one => wanted.fragment.some(other => collide(one, other)))) return false;
    moved.forEach(place => this.#put(place));
    const spanOf = field => {
      const values = wanted.fragment.map(place => place[field]);
      return Math.max(...values) - Math.min(...values);
    };
    const [columns, rows] = job.lattice.grid ?? [Infinity, Infinity];
    return spanOf('column') < columns && spanOf('y') < rows;
  }

  // Where a pair has its second shred, given where its first one lies.
  #wantedBy([, , side, , , , pose, other, drop]) {
    const host = this.#placeOf(pose);
    const turn = host.pose ^ pose;
    const [signX, signY] = job.lattice.signs[turn];
    const column = host.column + signX * [1, 0, -1, 0][side];
    return { fragment: host.fragment, pose: other ^ turn, column, y: host.y + signY * drop };
  }

  #placeOf(pose) {
    if (!this.#places.has(Lattice.shredOf(pose))) this.#put({ fragment: [], pose, column: 0, y: 0 });
    return this.#places.get(Lattice.shredOf(pose));
  }

  #put(place) {
    place.fragment.push(place);
    this.#places.set(Lattice.shredOf(place.pose), place);
  }
}
