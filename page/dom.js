// Elements and numbers for people. Text only ever enters the page as text nodes.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {() => void} action
 * @param {...(Node | string)} children
 */
export function button(className, action, ...children) {
  const made = element("button", { class: className }, ...children);
  made.addEventListener("click", action);
  return made;
}

/** @param {string} colour */
export function dot(colour) {
  return element("span", { class: "dot", style: `background: ${colour}` });
}

/**
 * Fills `list` a batch at a time, and gives the button that adds the next batch.
 * @template T
 * @param {HTMLElement} list
 * @param {T[]} items
 * @param {number} batch
 * @param {(item: T) => HTMLElement} render
 */
export function fillInBatches(list, items, batch, render) {
  const addBatch = () => {
    const shown = list.children.length;
    list.append(...items.slice(shown, shown + batch).map(render));
    if (shown > 0) list.children[shown].querySelector("button")?.focus();
    more.textContent = `Show more (${formatCount(items.length - list.children.length)} left)`;
    more.hidden = list.children.length === items.length;
  };
  const more = button("more", addBatch);
  addBatch();
  return more;
}

const countFormat = new Intl.NumberFormat("en");

/** @param {number} count */
export function formatCount(count) {
  return countFormat.format(count);
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many) {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/**
 * It is 0% or 100% only if it is exactly that.
 * @param {number} share
 */
export function percent(share) {
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(100 * share)}%`;
}
