// The board's geometry, as Picture.cs writes it: millimetres, y up, seen from the top.

const TOP = 1;
const BOTTOM = 2;

const partOf = pin => pin.slice(0, pin.lastIndexOf("."));

/** The search takes any piece of a net's name, or the whole name of a part or a pin. The query is in lower case. */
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
  const { left, right, bottom, top } = box;
  return { ...box, x: (left + right) / 2, y: (bottom + top) / 2, w: right - left, h: top - bottom };
}

/** How far a position lies outside a pad's rectangle; 0 when it is inside. */
function distanceOutside(pad, { x, y }) {
  const angle = ((pad.turn ?? 0) * Math.PI) / 180;
  const along = (x - pad.x) * Math.cos(angle) + (y - pad.y) * Math.sin(angle);
  const across = (y - pad.y) * Math.cos(angle) - (x - pad.x) * Math.sin(angle);
  return Math.max(Math.abs(along) - pad.w / 2, Math.abs(across) - pad.h / 2, 0);
}

class Picture {
  /** A grid is what PinGrid.cs makes for a board with no layout. Its positions mean nothing on the real board. */
  constructor({ outline, parts, pads }, isGrid = false) {
    for (const pad of pads) {
      // Nearly all pads are upright or turned a quarter, and are then drawn with no rotation.
      if (pad.turn % 90 === 0) Object.assign(pad, { w: pad.h, h: pad.w, turn: 0 });
      pad.reach = Math.max(pad.w, pad.h) / 2;
    }
    this.pads = pads;
    this.outline = outline.map(pointsOf);
    this.parts = parts.map(({ name, side, line }) => {
      const points = pointsOf(line);
      return { name, side, points, box: boundsOf(points) };
    });
    this.isGrid = isGrid;

    // The names of a grid's parts stand above their pins, and the pane's caption stands above those.
    const headroom = isGrid ? [{ x: 0, y: 2 }] : [];
    this.bounds = boundsOf([...pads, ...this.outline.flat(), ...headroom]);
  }

  padsOn(nets) {
    return this.pads.filter(pad => nets.includes(pad.net));
  }

  find(query) {
    if (!query) return [];
    return this.pads.filter(pad => netMatches(pad.net ?? "", query) || (pad.pin && pinMatches(pad.pin, query)));
  }

  /** The drawn pad at a position, or within `slack` millimetres of it. Of several, the one with the nearest centre. */
  padAt(position, slack, isDrawn) {
    let best = null;
    let bestDistance = Infinity;
    for (const pad of this.pads) {
      const offset = Math.max(Math.abs(position.x - pad.x), Math.abs(position.y - pad.y));
      if (offset > 1.5 * pad.reach + slack || !isDrawn(pad)) continue;
      const outside = distanceOutside(pad, position);
      const distance = outside + Math.hypot(position.x - pad.x, position.y - pad.y) / 1000;
      if (outside <= slack && distance < bestDistance) {
        best = pad;
        bestDistance = distance;
      }
    }
    return best;
  }
}

