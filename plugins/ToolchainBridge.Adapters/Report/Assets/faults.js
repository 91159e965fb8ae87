// The page of faults: each is numbered on the board, and a click on one goes to it.

const picture = new Picture(readData("picture"));
const view = new BoardView(picture);
const buttons = all("#faults button");

// A via, and a pad on a later copy of a panel, has no name in the picture.
const isAt = (pad, { x, y, side }) => !pad.pin && pad.on & side && Math.hypot(pad.x - x, pad.y - y) < 0.001;

const faults = readData("fault-data").map(({ nets, pins, places, closest }, index) => {
  const onNets = picture.padsOn(nets);
  const ends = closest.map(gap => [gap.from, gap.to].map(({ x, y, side }) => ({ x, y, on: side })));
  const named = picture.pads.filter(pad => pins.includes(pad.pin) || places.some(place => isAt(pad, place)));

  // A short is marked where its nets come closest. Any other fault is marked at its pins or, if it has none, at every
  // pad of its nets.
  const bridges = ends.map(([from, to]) => ({ ...boundsOf([from, to]), reach: 1, on: from.on | to.on }));
  const spots = [bridges, named, onNets.filter(pad => !pad.via)].find(candidates => candidates.length > 0) ?? [];
  return {
    lit: [...onNets, ...named],
    marks: spots.map(({ x, y, reach, on }) => ({ x, y, reach, on, label: String(index + 1) })),
    gaps: ends.map(points => ({ points, on: points[0].on | points[1].on })),
  };
});

function showFaults(shown) {
  view.show({
    lit: shown.flatMap(fault => fault.lit),
    marks: shown.flatMap(fault => fault.marks),
    gaps: shown.flatMap(fault => fault.gaps),
  });
}

function choose(index) {
  press(buttons, buttons[index]);
  showFaults(faults[index] ? [faults[index]] : faults);
  view.frame(faults[index]?.marks ?? []);
}

buttons.forEach((button, index) => {
  button.onclick = () => {
    choose(button.ariaPressed === "true" ? -1 : index);
    byId("panes")?.scrollIntoView({ block: "nearest" });
  };
});
view.onPick = pad => choose(faults.findIndex(fault => fault.lit.includes(pad)));
searchBox.oninput = () => (searchQuery() ? view.show({ lit: picture.find(searchQuery()) }) : choose(-1));
searchBox.onkeydown = event => {
  if (event.key === "Enter") view.frame(view.scene.lit);
};
choose(-1);
