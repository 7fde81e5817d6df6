// Runs before anything is painted, so that the page neither flashes nor shifts.
document.documentElement.classList.add("js");
try {
  const theme = localStorage.getItem("pvreport-theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is refused in some private windows; the system's theme then applies.
}
