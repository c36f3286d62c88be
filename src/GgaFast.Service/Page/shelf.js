// What each job was made from, kept in this browser, so that its files come back with its plan. The server keeps only the plan.
// A browser that allows no storage remembers them until the page is closed.
const remembered = new Map();

const completed = request =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function onShelf(mode, act) {
  try {
    const opening = indexedDB.open(`ggafast ${location.pathname}`, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("origins");
    const database = await completed(opening);
    const request = act(database.transaction("origins", mode).objectStore("origins"));
    database.close();
    return await completed(request);
  } catch {
    return undefined;
  }
}

export async function keepOrigin(id, origin) {
  remembered.set(id, origin);
  await onShelf("readwrite", shelf => shelf.put(origin, id));
}

export async function forgetOrigin(id) {
  remembered.delete(id);
  await onShelf("readwrite", shelf => shelf.delete(id));
}

export const originOf = async id => remembered.get(id) ?? onShelf("readonly", shelf => shelf.get(id));
export const shelvedIds = async () => (await onShelf("readonly", shelf => shelf.getAllKeys())) ?? [];
