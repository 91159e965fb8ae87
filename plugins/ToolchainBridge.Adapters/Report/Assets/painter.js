// Draws one side of the board. Levels differ in lightness and in shape as well as in hue: solid, outlined, crossed.

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const [UNTESTED, PROBE_ONLY, PARTLY, FULLY, NOT_COUNTED] = [0, 1, 2, 3, 4];

/** In drawing order, so that what needs attention lies on top. */
const PAD_STYLES = new Map([
  [NOT_COUNTED, { fill: colour("idle") }],
  [PROBE_ONLY, { fill: colour("probed"), edge: colour("probed-edge") }],
  [PARTLY, { fill: colour("partly") }],
  [FULLY, { fill: colour("fully") }],
  [UNTESTED, { fill: colour("untested") }],
]);
const INK = Object.fromEntries(["text", "muted", "board", "line", "lit", "route"].map(name => [name, colour(name)]));

/** With more pads in view than this, a small one is a plain rectangle, which is many times quicker to draw. */
const MOST_DETAILED = 1500;
const SMALL_PIXELS = 6;

/** More lit pads than this get no ring each, as the rings would hide the board. */
const MOST_RINGS = 80;
const MOST_LABELS = 16;

class Painter {
  constructor(canvas, side) {
    Object.assign(this, { canvas, side, pen: canvas.getContext("2d"), mirror: side === BOTTOM ? -1 : 1 });
  }

  /** Takes the place in the middle and the pixels to a millimetre. The bottom is mirrored, as when the board is turned over. */
  aim({ x, y, scale }) {
    Object.assign(this, { x, y, scale, width: this.canvas.clientWidth, height: this.canvas.clientHeight });
    return this;
  }

  toScreen({ x, y }) {
    return [this.width / 2 + (x - this.x) * this.scale * this.mirror, this.height / 2 - (y - this.y) * this.scale];
  }

  toBoard(left, top) {
    return { x: this.x + ((left - this.width / 2) * this.mirror) / this.scale, y: this.y - (top - this.height / 2) / this.scale };
  }

  sees({ x, y, reach = 0 }) {
    return Math.abs(x - this.x) - reach <= this.width / 2 / this.scale && Math.abs(y - this.y) - reach <= this.height / 2 / this.scale;
  }

  paint(picture, { lit, routes, marks, gaps }, density) {
    const { canvas, pen } = this;
    [canvas.width, canvas.height] = [Math.round(this.width * density), Math.round(this.height * density)];
    pen.scale(density, density);
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    const shown = item => item.on & this.side && this.sees(item);
    const [pads, parts] = [picture.pads.filter(shown), picture.parts.filter(part => part.side & this.side)];
    this.isCrowded = pads.length > MOST_DETAILED;

    picture.outline.forEach(line => this.line(line, INK.muted, 1.5));
    parts.forEach(part => Math.max(part.box.w, part.box.h) * this.scale > 12 && this.line([...part.points, part.points[0]], INK.line, 1));
    // The rest of the board fades behind what is lit, unless it is grey already.
    pen.globalAlpha = lit.some(pad => pad.level !== undefined) ? 0.45 : 1;
    PAD_STYLES.forEach((style, level) => pads.forEach(pad => (pad.level ?? NOT_COUNTED) === level && this.pad(pad, style)));
    routes.filter(route => route.on & this.side).forEach(route => this.route(route));
    pads.forEach(pad => pad.level === UNTESTED && !pad.via && this.cross(pad));
    pen.globalAlpha = 1;

    this.light(lit.filter(shown));
    gaps.filter(gap => gap.on & this.side).forEach(gap => this.line(gap.points, INK.text, 3));
    this.written = [];
    marks.filter(shown).forEach((mark, _, all) => this.mark(mark, all.length <= MOST_LABELS));
    parts.forEach(part => this.name(part));
    if (this.scale > 12) pads.forEach(pad => this.caption(pad));
  }

  line(points, ink, width) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: ink, lineWidth: width }).beginPath();
    points.forEach(point => pen.lineTo(...this.toScreen(point)));
    pen.stroke();
  }

  pad(pad, { fill, edge }) {
    const { pen, scale } = this;
    const [[x, y], w, h] = [this.toScreen(pad), Math.max(pad.w * scale, 1), Math.max(pad.h * scale, 1)];
    pen.fillStyle = fill;
    if (this.isCrowded && Math.max(w, h) < SMALL_PIXELS) return pen.fillRect(x - w / 2, y - h / 2, w, h);

    pen.save();
    pen.translate(x, y);
    pen.rotate((-(pad.turn ?? 0) * this.mirror * Math.PI) / 180);
    pen.beginPath();
    pen.roundRect(-w / 2, -h / 2, w, h, pad.round ? Math.min(w, h) / 2 : 0);
    pen.fill();
    if (edge && Math.min(w, h) > 2.5) Object.assign(pen, { strokeStyle: edge, lineWidth: Math.min(w, h) > 8 ? 1 : 0.5 }).stroke();
    pen.restore();
    if (pad.drill * scale > 3) this.circle([x, y], Math.max(Math.min(pad.drill * scale, w - 2, h - 2), 0) / 2, { fill: INK.board });
  }

  circle([x, y], radius, { fill, edge, width = 2 }) {
    const { pen } = this;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    if (fill) Object.assign(pen, { fillStyle: fill }).fill();
    if (edge) Object.assign(pen, { strokeStyle: edge, lineWidth: width }).stroke();
  }

  cross(pad) {
    const arm = Math.max(Math.min(pad.w, pad.h) * 0.45, Math.min(2.5 / this.scale, 0.6));
    const { x, y } = pad;
    [arm, -arm].forEach(rise => this.line([{ x: x - arm, y: y - rise }, { x: x + arm, y: y + rise }], INK.text, 1));
  }

  /** Move by move, because one long path that crosses itself is slow to fill in. The square is where it starts and ends. */
  route({ points, isSecond }) {
    this.pen.setLineDash(isSecond ? [4, 3] : []);
    points.forEach((point, index) => this.line([points.at(index - 1), point], INK.route, 1));
    this.pen.setLineDash([]);
    if (this.scale > 6) points.forEach(point => this.sees(point) && this.circle(this.toScreen(point), 1.6, { fill: INK.route }));
    const [x, y] = this.toScreen(points[0]);
    if (!isSecond) Object.assign(this.pen, { fillStyle: INK.route }).fillRect(x - 3.5, y - 3.5, 7, 7);
  }

  light(pads) {
    pads.forEach(pad => this.pad(pad, { fill: INK.lit, edge: INK.text }));
    if (pads.length > MOST_RINGS) return;
    const small = pads.filter(pad => !pad.via && pad.reach * this.scale < 12);
    const apart = (one, other) => one === other || Math.hypot(one.x - other.x, one.y - other.y) > one.reach + other.reach;
    const alone = small.filter(pad => small.every(other => apart(pad, other)));
    alone.forEach(pad => this.circle(this.toScreen(pad), pad.reach * this.scale + 4, { edge: INK.lit, width: 1.5 }));
  }

  /** Writes a text unless it would run into an earlier one, and says whether it did. */
  text(text, [x, y], size, ink) {
    const { pen } = this;
    const half = 0.33 * size * text.length;
    if (this.written.some(other => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < size)) return false;
    this.written.push({ x, y, half });
    Object.assign(pen, { font: `600 ${size}px system-ui, sans-serif`, strokeStyle: INK.board, lineWidth: 3, fillStyle: ink });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
    return true;
  }

  name({ name, box }) {
    const fits = Math.max(box.w, box.h) * this.scale > 8 * name.length + 16 && Math.min(box.w, box.h) * this.scale > 13;
    if (fits && this.sees(box)) this.text(name, this.toScreen(box), 11, INK.muted);
  }

  caption(pad) {
    if (!pad.pin || Math.min(pad.w, pad.h) * this.scale < 14 || pad.reach * this.scale < 11) return;
    this.text(pad.pin.slice(pad.pin.lastIndexOf(".") + 1), this.toScreen(pad), 10, INK.text);
  }

  mark(mark, isLabelled) {
    const [[x, y], radius] = [this.toScreen(mark), Math.max((mark.reach ?? 0.5) * this.scale + 1, isLabelled ? 8 : 2)];
    this.circle([x, y], radius, { edge: INK.text, width: isLabelled ? 2 : 1 });
    if (isLabelled) [y - radius - 8, y + radius + 9].some(top => this.text(mark.label, [x, top], 12, INK.text));
  }
}

