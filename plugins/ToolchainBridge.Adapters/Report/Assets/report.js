// The report: ties together the picture, its two views, the search, the tables and the details of the chosen net.

const TEST_NAMES = ["Scan", "Probe", "BIST"];
const MOST_PINS_NAMED = 16;

const picture = byId("pin-grid") ? new Picture(readData("pin-grid"), true) : new Picture(readData("picture"));
const table = new NetTable(readData("net-data"));
const rowOf = new Map(table.rows.map(row => [row.name, row]));
const provedJoints = new Map(readData("proved-joints").map(joint => [joint.pin, joint]));
const allJoints = new Set(table.rows.flatMap(row => row.pins.slice(0, row.joints)));
for (const pad of picture.pads) {
  pad.netStyle = `grade-${rowOf.get(pad.net)?.grade ?? 4}`;
  pad.jointStyle = provedJoints.get(pad.pin)?.style ?? (allJoints.has(pad.pin) ? "unproved" : "uncounted");
}

const view = new BoardView(picture);
const overlay = readData("overlay");
const routes = overlay.routes.map(route => ({ ...route, points: pointsOf(route.line) }));
const marks = overlay.marks.map(mark => ({ ...mark, x: mark.at[0], y: mark.at[1] }));
const legendButtons = all(".legend button");

/** Shows the view by "joints", which leaves the vias out, or by "nets", which adds the routes and test points. */
function showView(name) {
  press(all("[data-view]"), document.querySelector(`[data-view="${name}"]`));
  all("[data-legend]").forEach(legend => (legend.hidden = legend.dataset.legend !== name));
  focusOn(null);
  if (name === "joints") view.show({ styleOf: pad => (pad.via ? null : pad.jointStyle), routes: [], marks: [] });
  else view.show({ styleOf: pad => pad.netStyle, routes: byId("route")?.checked ? routes : [], marks });
}

/** Fades the pads that fail a condition, and keeps the colours of the others. Null brings them all back. */
function focusOn(condition, legendButton = null) {
  press(legendButtons, legendButton);
  view.show({ isInFocus: condition ?? (() => true) });
}

/** Picks out a part's pads, and returns them. The name is in lower case. */
function focusOnPart(name) {
  const isOfPart = pad => pad.pin !== undefined && partOf(pad.pin).toLowerCase() === name;
  const pads = picture.pads.filter(isOfPart);
  focusOn(pads.length > 0 ? isOfPart : null);
  return pads;
}

/** What the tip says of a pin: the tests that prove its joint, or why none does. */
function describeJoint(pad) {
  if (provedJoints.has(pad.pin)) return `Proved by ${provedJoints.get(pad.pin).tests.join(", ")}`;
  if (!allJoints.has(pad.pin)) return "Not counted as a joint";
  const gap = rowOf.get(pad.net)?.why[0];
  const why = gap ? `Scan misses faults on its net: ${gap.reason}.` : "No test passes a signal through this pin.";
  return `Not proved. ${why}`;
}

function describeNet(row, places) {
  const fact = (name, text) => element("span", {}, element("b", {}, `${name}: `), text);
  const pinList = (name, pins) => {
    const more = pins.length > MOST_PINS_NAMED ? ` and ${pins.length - MOST_PINS_NAMED} more` : "";
    return pins.length > 0 ? fact(name, pins.slice(0, MOST_PINS_NAMED).join(", ") + more) : "";
  };
  const gapOf = (why, test) => (why ? fact(TEST_NAMES[test], `${why.reason} [${why.code}]. ${why.remedy ?? ""}`) : "");
  const button = (name, onclick) => element("button", { onclick }, name);
  const zoom = places.length > 0 ? button("Zoom to it", () => view.frame(places)) : "";
  const testPoints = marks.filter(mark => mark.net === row.name);
  return [
    element("h3", {}, gradeKey(row.grade), row.name),
    element("span", { className: "buttons" }, zoom, button("Clear", () => chooseNet(null))),
    element(
      "p",
      {},
      pinList("Joints proved", row.pins.slice(0, row.proved)),
      pinList("Not proved", row.pins.slice(row.proved, row.joints)),
      pinList("Not counted as joints", row.pins.slice(row.joints)),
    ),
    element("p", {}, ...row.why.map(gapOf), ...testPoints.map(mark => fact(`Test point ${mark.label}`, mark.advice))),
  ];
}

function chooseNet(name) {
  const row = rowOf.get(name);
  table.choose(name);
  if (row) {
    const pads = picture.padsOn([name]);
    byId("details").replaceChildren(...describeNet(row, [...pads, ...marks.filter(mark => mark.net === name)]));
    view.light(pads);
    return;
  }

  const hint = "Point at a pin to see its tests. Click a pin or a net to see what is missed, and why.";
  byId("details").replaceChildren(element("p", { className: "note" }, hint));
  showSearch();
}

/** Lights what the search finds, and returns those pads. A part keeps its colours, so that its joints can be read. */
function showSearch() {
  const partPads = focusOnPart(searchQuery());
  const lit = partPads.length > 0 ? [] : picture.find(searchQuery());
  view.show({ lit });
  return [...partPads, ...lit];
}

function search(text) {
  searchBox.value = text;
  searchBox.oninput();
}

view.describe = pad => (pad.pin ? [element("b", {}, pad.pin), ` ${pad.net ?? ""}\n${describeJoint(pad)}`] : []);
view.onPick = pad => chooseNet(pad?.net);
table.onPick = name => {
  chooseNet(name);
  if (byId("panes")?.getBoundingClientRect().top < 0) byId("board").scrollIntoView();
};

all("[data-view]").forEach(button => (button.onclick = () => showView(button.dataset.view)));
byId("route")?.addEventListener("change", () => showView("nets"));
for (const button of legendButtons) {
  button.onclick = () => {
    if (button.ariaPressed === "true") focusOn(null);
    else focusOn(pad => view.scene.styleOf(pad) === button.dataset.style, button);
  };
}

for (const link of all("a.net")) {
  link.onclick = () => {
    if (link.closest("#test-points, #probe")) showView("nets");
    chooseNet(decodeURIComponent(link.dataset.net));
  };
}

byId("parts").onclick = ({ target }) => {
  if (!target.matches("a.part")) return;
  search(decodeURIComponent(target.dataset.part));
  view.frame(showSearch());
};

searchBox.oninput = () => {
  table.filter();
  chooseNet(null);
};
searchBox.onkeydown = event => {
  if (event.key !== "Enter") return;
  const query = searchQuery();
  const named =
    table.rows.find(row => row.name.toLowerCase() === query) ??
    table.rows.find(row => row.pins.some(pin => pin.toLowerCase() === query));
  focusOn(null);
  chooseNet(named?.name);
  view.frame(named ? view.scene.lit : showSearch());
};

// The rest of a long list is printed too. The folds of connectors and passive parts print as the reader left them.
addEventListener("beforeprint", () => all("details.more").forEach(fold => (fold.open = true)));

showView(allJoints.size > 0 ? "joints" : "nets");
chooseNet(null);
