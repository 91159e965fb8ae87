// The board's geometry, as Picture.cs writes it: millimetres, y up, seen from the top.

const TOP = 1;
const BOTTOM = 2;

const partOf = pin => pin.slice(0, pin.lastIndexOf("."));

/** The one rule of the search: any piece of a net's name, or the whole of a part's or a pin's. The query is in lower case. */
const netMatches = (net, query) => net.toLowerCase().includes(query);
const pinMatches = (pin, query) => pin.toLowerCase() === query || partOf(pin).toLowerCase() === query;

function pointsOf(line) {
  return Array.from({ length: line.length / 2 }, (_, index) => ({ x: line[2 * index], y: line[2 * index + 1] }));
}

function boundsOf(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y, reach = 0 } of points) {
    box.left = Math.min(box.left, x - reach);
    box.right = Math.max(box.right, x + reach);
    box.bottom = Math.min(box.bottom, y - reach);
    box.top = Math.max(box.top, y + reach);
  }
  return { ...box, x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2, w: box.right - box.left, h: box.top - box.bottom };
}

class Picture {
  constructor({ outline, parts, pads }) {
    for (const pad of pads) {
      // Nearly all pads are upright or turned a quarter, and are then drawn with no rotation.
      if (pad.turn % 90 === 0) Object.assign(pad, { w: pad.h, h: pad.w, turn: 0 });
      pad.reach = Math.max(pad.w, pad.h) / 2;
    }
    this.pads = pads;
    this.outline = outline.map(pointsOf);
    this.parts = parts.map(({ name, side, line }) => ({ name, side, points: pointsOf(line), box: boundsOf(pointsOf(line)) }));
    this.bounds = boundsOf([...pads, ...this.outline.flat()]);
  }

  padsOn(nets) {
    return this.pads.filter(pad => nets.includes(pad.net));
  }

  find(query) {
    return query ? this.pads.filter(pad => netMatches(pad.net ?? "", query) || (pad.pin && pinMatches(pad.pin, query))) : [];
  }

  /** The pad at a place or within some millimetres of it. Of several, the one whose centre is nearest. */
  padAt({ x, y }, side, slack) {
    let [best, least] = [null, Infinity];
    for (const pad of this.pads) {
      const [dx, dy] = [x - pad.x, y - pad.y];
      if (!(pad.on & side) || Math.max(Math.abs(dx), Math.abs(dy)) > 1.5 * pad.reach + slack) continue;
      const angle = ((pad.turn ?? 0) * Math.PI) / 180;
      const [along, across] = [dx * Math.cos(angle) + dy * Math.sin(angle), dy * Math.cos(angle) - dx * Math.sin(angle)];
      const outside = Math.max(Math.abs(along) - pad.w / 2, Math.abs(across) - pad.h / 2, 0);
      const distance = outside + Math.hypot(dx, dy) / 1000;
      if (outside <= slack && distance < least) [best, least] = [pad, distance];
    }
    return best;
  }
}

