// Keeps a served page in step with its recipe: reloads it at the same place, and shows a failed build's faults.
(() => {
  const placeKey = "pvreport-scroll";

  /** @param {string} text the faults; empty to show none */
  function showFault(text) {
    document.getElementById("build-fault")?.remove();
    if (!text) return;
    const box = document.createElement("pre");
    box.id = "build-fault";
    box.setAttribute("role", "alert");
    box.dir = "ltr";
    box.textContent = text;
    box.style.cssText =
      "position:fixed;inset:auto 0 0;z-index:1000;max-height:60vh;overflow:auto;margin:0;padding:1rem;" +
      "border-top:4px solid #d55e00;border-radius:0;background:#2b1408;color:#fff;font:14px/1.4 monospace";
    document.body.append(box);
  }

  function restorePlace() {
    const place = sessionStorage.getItem(placeKey);
    if (place === null) return;
    sessionStorage.removeItem(placeKey);
    const scroll = () => window.scrollTo({ top: Number(place), behavior: "instant" });
    scroll();
    window.addEventListener("load", scroll);
  }

  async function follow() {
    const navigation = /** @type {PerformanceNavigationTiming} */ (performance.getEntriesByType("navigation")[0]);
    let page = navigation.serverTiming?.[0]?.description;
    let seen = "";
    for (;;) {
      try {
        /** @type {{turn: number, page: string, fault: string}} */
        const state = await (await fetch(`/state?seen=${seen}`)).json();
        page ??= state.page;
        if (state.page !== page) break;
        seen = state.turn + state.page;
        showFault(state.fault);
      } catch {
        seen = "";
        showFault("pvreport serve is not running.");
        await new Promise((resolve) => setTimeout(resolve, 1000));
      }
    }
    sessionStorage.setItem(placeKey, String(window.scrollY));
    location.reload();
  }

  restorePlace();
  follow();
})();
