// A page's scripts are joined into one module, starting with this one.

const byId = id => document.getElementById(id);
const all = selector => [...document.querySelectorAll(selector)];
const readData = id => JSON.parse(byId(id).textContent);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Makes an element. Strings among the children become text nodes, so a name is never parsed as markup. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Marks one of several buttons or rows as the chosen one. */
function press(items, chosen) {
  items.forEach(item => item.setAttribute("aria-pressed", item === chosen));
}

