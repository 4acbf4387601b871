/** The one module that Streamlit is given. It fetches the rest, which browsers can then cache. */

/** @param {unknown} call */
export default async function (call) {
  const { mount } = await import(new URL("lab/all.js", document.baseURI).href);
  return mount(call);
}
