// Draws one side of the board. Its styles differ in lightness and in shape as well as in hue, so that they stay apart
// in grey. The legend's keys in board.css have the same names.

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** In drawing order, so that what matters most lies on top. */
const PAD_STYLES = new Map([
  // The view by joints.
  ["uncounted", { fill: colour("uncounted") }],
  ["unproved", { fill: colour("unproved"), edge: colour("unproved-edge") }],
  ["interconnect", { fill: colour("interconnect") }],
  ...[1, 2, 3].flatMap(number => [
    [`part-${number}`, { fill: colour(`part-${number}`) }],
    [`part-${number + 3}`, { fill: colour(`part-${number}`), hasDot: true }],
  ]),

  // The view by nets, with the numbers of NetGrade.cs. The page of faults draws every pad as grade 4.
  ["grade-4", { fill: colour("idle") }],
  ["grade-1", { fill: colour("probed"), edge: colour("probed-edge") }],
  ["grade-2", { fill: colour("partly") }],
  ["grade-3", { fill: colour("fully") }],
  ["grade-0", { fill: colour("untested"), hasCross: true }],
]);
const PLAIN_STYLE = "grade-4";
const INK = Object.fromEntries(["text", "muted", "board", "line", "lit", "route"].map(name => [name, colour(name)]));

/** With more pads in view than this, a small one is a plain rectangle, which is many times quicker to draw. */
const MOST_DETAILED = 1500;
const SMALL_PIXELS = 6;

/** A smaller pad would be too faint to show its colour. */
const LEAST_PIXELS = 1.4;

/** With more lit pads than this, none gets a ring, because the rings would hide the board. */
const MOST_RINGS = 80;
const MOST_LABELS = 16;

/** The opacity of the board behind a lit net, and of the pads outside a chosen part or legend entry. */
const BEHIND_LIT = 0.45;
const OUT_OF_FOCUS = 0.16;

class Painter {
  /** The texts of this frame, so that no two overlap. */
  #texts = [];
  #isCrowded = false;

  constructor(canvas, side) {
    this.canvas = canvas;
    this.side = side;
    this.pen = canvas.getContext("2d");

    // The bottom is mirrored, as it is when the board is turned over.
    this.mirror = side === BOTTOM ? -1 : 1;
  }

  /** Sets the position in the middle of the pane, and the scale in pixels per millimetre. */
  aim({ x, y, scale }) {
    Object.assign(this, { x, y, scale, width: this.canvas.clientWidth, height: this.canvas.clientHeight });
  }

  toScreen({ x, y }) {
    return [this.width / 2 + (x - this.x) * this.scale * this.mirror, this.height / 2 - (y - this.y) * this.scale];
  }

  toBoard(left, top) {
    return {
      x: this.x + ((left - this.width / 2) * this.mirror) / this.scale,
      y: this.y - (top - this.height / 2) / this.scale,
    };
  }

  sees({ x, y, reach = 0 }) {
    const across = (Math.abs(x - this.x) - reach) * this.scale;
    const up = (Math.abs(y - this.y) - reach) * this.scale;
    return across <= this.width / 2 && up <= this.height / 2;
  }

  paint(picture, scene, density) {
    const { canvas, pen } = this;
    canvas.width = Math.round(this.width * density);
    canvas.height = Math.round(this.height * density);
    pen.scale(density, density);
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    const isShown = item => item.on & this.side && this.sees(item);
    const pads = picture.pads.filter(pad => isShown(pad) && scene.styleOf(pad));
    const parts = picture.parts.filter(part => part.side & this.side);
    this.#isCrowded = pads.length > MOST_DETAILED;
    this.#texts = [];

    picture.outline.forEach(line => this.#line(line, INK.muted, 1.5));
    parts.forEach(part => this.#partOutline(part));
    this.#padsAndRoutes(pads, scene);
    this.#litPads(scene.lit.filter(isShown));
    scene.gaps.filter(gap => gap.on & this.side).forEach(gap => this.#line(gap.points, INK.text, 3));
    const marks = scene.marks.filter(isShown);
    marks.forEach(mark => this.#mark(mark, marks.length <= MOST_LABELS));
    parts.forEach(part => (picture.isGrid ? this.#nameAbove(part) : this.#nameInside(part)));
    if (this.scale > 12) pads.forEach(pad => this.#pinNumber(pad));
  }

  #padsAndRoutes(pads, { styleOf, isInFocus, lit, routes }) {
    const { pen } = this;
    const opacity = lit.some(pad => styleOf(pad) !== PLAIN_STYLE) ? BEHIND_LIT : 1;
    const padsByStyle = new Map([...PAD_STYLES.keys()].map(name => [name, []]));
    pads.forEach(pad => padsByStyle.get(styleOf(pad)).push(pad));
    for (const [name, style] of PAD_STYLES) {
      for (const pad of padsByStyle.get(name)) {
        pen.globalAlpha = isInFocus(pad) ? opacity : OUT_OF_FOCUS;
        this.#pad(pad, style);
        if (style.hasCross && !pad.via) this.#cross(pad);
      }
    }

    pen.globalAlpha = opacity;
    routes.filter(route => route.on & this.side).forEach(route => this.#route(route));
    pen.globalAlpha = 1;
  }

  #stroke(ink, width) {
    this.pen.strokeStyle = ink;
    this.pen.lineWidth = width;
    this.pen.stroke();
  }

  #line(points, ink, width) {
    this.pen.beginPath();
    points.forEach(point => this.pen.lineTo(...this.toScreen(point)));
    this.#stroke(ink, width);
  }

  #partOutline({ points, box }) {
    if (Math.max(box.w, box.h) * this.scale > 12) this.#line([...points, points[0]], INK.line, 1);
  }

  #pad(pad, { fill, edge, hasDot }) {
    const { pen, scale } = this;
    const [x, y] = this.toScreen(pad);
    const width = Math.max(pad.w * scale, LEAST_PIXELS);
    const height = Math.max(pad.h * scale, LEAST_PIXELS);
    const narrowSide = Math.min(width, height);
    pen.fillStyle = fill;
    if (this.#isCrowded && Math.max(width, height) < SMALL_PIXELS) {
      pen.fillRect(x - width / 2, y - height / 2, width, height);
    } else {
      pen.save();
      pen.translate(x, y);
      pen.rotate((-(pad.turn ?? 0) * this.mirror * Math.PI) / 180);
      pen.beginPath();
      pen.roundRect(-width / 2, -height / 2, width, height, pad.round ? narrowSide / 2 : 0);
      pen.fill();
      if (edge && narrowSide > 2.5) this.#stroke(edge, narrowSide > 8 ? 1 : 0.5);
      pen.restore();
    }

    const hole = Math.min((pad.drill ?? 0) * scale, narrowSide - 2);
    if (hole > 3) this.#disc([x, y], hole / 2, INK.board);
    else if (hasDot && narrowSide > 2.5) this.#disc([x, y], narrowSide / 4, INK.board);
  }

  #disc([x, y], radius, ink) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.pen.fillStyle = ink;
    this.pen.fill();
  }

  #ring([x, y], radius, ink, width) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.#stroke(ink, width);
  }

  #cross({ x, y, w, h }) {
    const arm = Math.max(Math.min(w, h) * 0.45, Math.min(2.5 / this.scale, 0.6));
    const width = arm * this.scale > 3 ? 1.5 : 1;
    this.#line([{ x: x - arm, y: y - arm }, { x: x + arm, y: y + arm }], INK.text, width);
    this.#line([{ x: x - arm, y: y + arm }, { x: x + arm, y: y - arm }], INK.text, width);
  }

  /** Each move is drawn by itself, because one long path that crosses itself is slow to draw. */
  #route({ points, isSecond }) {
    const { pen } = this;
    pen.setLineDash(isSecond ? [4, 3] : []);
    points.forEach((point, index) => this.#line([points.at(index - 1), point], INK.route, 1));
    pen.setLineDash([]);
    if (this.scale > 6) {
      points.filter(point => this.sees(point)).forEach(point => this.#disc(this.toScreen(point), 1.6, INK.route));
    }

    // A square marks where the route starts and ends.
    if (!isSecond) {
      const [x, y] = this.toScreen(points[0]);
      pen.fillStyle = INK.route;
      pen.fillRect(x - 3.5, y - 3.5, 7, 7);
    }
  }

  /** A small pad that stands alone also gets a ring, so that it can be found. */
  #litPads(pads) {
    pads.forEach(pad => this.#pad(pad, { fill: INK.lit, edge: INK.text }));
    if (pads.length > MOST_RINGS) return;
    const small = pads.filter(pad => !pad.via && pad.reach * this.scale < 12);
    const touch = (one, other) => Math.hypot(one.x - other.x, one.y - other.y) <= one.reach + other.reach;
    const alone = small.filter(pad => !small.some(other => other !== pad && touch(pad, other)));
    alone.forEach(pad => this.#ring(this.toScreen(pad), pad.reach * this.scale + 4, INK.lit, 1.5));
  }

  /** Writes a text around a point, unless it would run into an earlier one. Returns whether it was written. */
  #text(text, [x, y], size, ink) {
    const { pen } = this;
    const halfWidth = 0.33 * size * text.length;
    const overlaps = other => Math.abs(other.x - x) < other.halfWidth + halfWidth && Math.abs(other.y - y) < size;
    if (this.#texts.some(overlaps)) return false;
    this.#texts.push({ x, y, halfWidth });
    pen.font = `600 ${size}px system-ui, sans-serif`;
    Object.assign(pen, { strokeStyle: INK.board, lineWidth: 3, fillStyle: ink });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
    return true;
  }

  #nameInside({ name, box }) {
    const longSide = Math.max(box.w, box.h) * this.scale;
    const shortSide = Math.min(box.w, box.h) * this.scale;
    const fits = longSide > 8 * name.length + 16 && shortSide > 13;
    if (fits && this.sees(box)) this.#text(name, this.toScreen(box), 11, INK.muted);
  }

  /** In a grid of pins, a name starts at its block's upper left corner. */
  #nameAbove({ name, box }) {
    const corner = { x: box.left, y: box.top, reach: 2 };
    const size = Math.min(1.05 * this.scale, 12);
    if (size < 6 || !this.sees(corner)) return;
    const [x, y] = this.toScreen(corner);
    this.#text(name, [x + 0.33 * size * name.length, y - 0.55 * size], size, INK.muted);
  }

  #pinNumber(pad) {
    if (!pad.pin || Math.min(pad.w, pad.h) * this.scale < 14 || pad.reach * this.scale < 11) return;
    this.#text(pad.pin.slice(pad.pin.lastIndexOf(".") + 1), this.toScreen(pad), 10, INK.text);
  }

  #mark(mark, isLabelled) {
    const [x, y] = this.toScreen(mark);
    const radius = Math.max((mark.reach ?? 0.5) * this.scale + 1, isLabelled ? 8 : 2);
    this.#ring([x, y], radius, INK.text, isLabelled ? 2 : 1);
    if (!isLabelled) return;
    const fitsAbove = this.#text(mark.label, [x, y - radius - 8], 12, INK.text);
    if (!fitsAbove) this.#text(mark.label, [x, y + radius + 9], 12, INK.text);
  }
}

