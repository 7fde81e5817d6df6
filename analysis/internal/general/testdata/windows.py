"""Writes simulated readings, and what pandas makes of them, for table_time_test.go. Run it in this folder."""
import numpy as np
import pandas as pd

ZONE = "Europe/Berlin"
random = np.random.default_rng(17)


def readings(module):
    """Irregular readings, dense around both changes of the clock, with ties, blanks and spikes."""
    def near(day, step, reach, count):
        steps = random.choice(np.arange(-reach, reach), count, replace=False)
        return pd.Timestamp(day, tz="UTC") + pd.to_timedelta(steps * step, "min")
    times = near("2023-10-29", 15, 20, 20).union(near("2024-03-31", 15, 20, 20)).union(near("2024-01-01", 1440, 120, 20))
    x = np.round(random.normal(10, 1, len(times)) + 6 * (random.random(len(times)) < 0.1), 1)
    x[random.random(len(times)) < 0.1] = np.nan
    return pd.Series(x, times.tz_convert(ZONE).rename("time"), name=module)


def hampel(x, window):
    def mad(w):
        return np.nanmedian(np.abs(w - np.nanmedian(w)))
    return ((x - window.median()).abs() > 3 * 1.482602218505602 * window.apply(mad, raw=True)).astype(float)


def results(x):
    centred, trailing = x.rolling("2h", center=True), x.rolling("10D")
    low, high = x.quantile(0.25), x.quantile(0.75)
    return pd.DataFrame({
        "module": x.name, "x": x,
        "mean": centred.mean(), "median": centred.median(), "sd": centred.std(), "sum": trailing.sum(),
        "upper": trailing.quantile(0.9), "full": x.rolling("2h", min_periods=4).mean(),
        "rank": x.rank(), "next": x.shift(-1), "third": x.shift(3), "hour": x.shift(freq="1h").reindex(x.index),
        "decile": x.quantile(0.1),
        "tukey": ((x < low - 1.5 * (high - low)) | (x > high + 1.5 * (high - low))).astype(float).where(x.notna()),
        "hampel": hampel(x, centred).where(x.notna()),
    })


series = [readings("A"), readings("B")]
table = pd.concat(map(results, series)).sort_index(kind="stable")
table.to_csv("windows.csv", float_format="%.9g", date_format="%Y-%m-%dT%H:%M:%S%z")

periods = []
rules = {"30 min": "30min", "hour": "H", "day": "D", "10 days": "10D", "week": "W-MON", "month": "MS",
         "quarter": "QS", "year": "AS"}
for length, rule in rules.items():
    bins = series[0].resample(rule, closed="left", label="left")
    means = bins.mean()[bins.size() > 0]
    periods.append(pd.DataFrame({"length": length, "start": [t.isoformat() for t in means.index], "mean": means}))
pd.concat(periods).to_csv("periods.csv", index=False, float_format="%.9g")
