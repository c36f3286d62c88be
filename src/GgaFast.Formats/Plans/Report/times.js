// Times as people read them. A plan counts in minutes from a midnight, in Unix seconds, or in plain numbers.
const MINUTES_A_DAY = 1440;
const allTimes = stops.flatMap(stop => stop.times).filter(time => time !== null);
const isUnix = !plan.times.clock && (plan.times.unit ?? 1) === 1 && allTimes.some(time => time > 1e9 && time < 5e9);
const isOnClock = plan.times.clock || isUnix;

// Dates of a table are shown as they were written, and Unix times in the reader's own zone.
const timeZone = isUnix ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
const hourFormat = new Intl.DateTimeFormat("en-GB", { timeZone, hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
const dayFormat = new Intl.DateTimeFormat("en-GB", { timeZone, weekday: "short", day: "numeric", month: "short" });
const dateFormat = new Intl.DateTimeFormat("en-GB", { timeZone, dateStyle: "full" });
const hasDates = isUnix || plan.times.day !== null;

function dateOf(time) {
  const seconds = Math.round(isUnix ? time : 60 * time);
  const midnight = isUnix ? 0 : Date.parse(plan.times.day ?? "1970-01-01");
  return new Date(Math.min(midnight + 1000 * seconds, 8e15));
}

const hourOf = time => hourFormat.format(dateOf(time));
const dayOf = time =>
  hasDates ? dayFormat.format(dateOf(time)) : `day ${1 + Math.floor(Math.round(60 * time) / 60 / MINUTES_A_DAY)}`;
const firstTime = allTimes.length > 0 ? extent(allTimes)[0] : 0;

// A window that closes at midnight belongs to the day before.
const isMidnight = time => isOnClock && time > 0 && hourOf(time) === "00:00";
const endOf = time => (isMidnight(time) ? time - 1 : time);
const windowTimes = stops.flatMap(stop => [
  ...stop.windows.flatMap(([opens, closes]) => [opens, endOf(closes)]),
  endOf(stop.lateAfter),
]);
const daysNamed = isOnClock
  ? [...new Set([...allTimes, ...windowTimes.filter(time => time > 0), hasDates ? firstTime : 0])].map(dayOf)
  : [];
const spansDays = new Set(daysNamed).size > 1;

function moment(time) {
  if (time === null) return "";
  if (!isOnClock) return figure(time);
  if (spansDays) return `${dayOf(time)} ${hourOf(time)}`;
  return dayOf(time) === dayOf(firstTime) ? hourOf(time) : "24:00";
}

const fullDate = time =>
  hasDates && time !== null ? dateFormat.format(dateOf(time)) + (isUnix ? ` (${timeZone})` : "") : "";

function span(length) {
  const unit = isUnix ? 1 : plan.times.unit;
  if (unit === null) return figure(length);
  const seconds = Math.round(length * unit);
  const minutes = Math.round(seconds / 60);
  if (seconds < 60) return `${seconds} s`;
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

// At most six round values from first to last: steps of 1, 2 or 5, or on a clock of round minutes and hours.
function ticks(first, last, onClock) {
  if (!(last > first)) return [];
  const least = (last - first) / 6;
  const minute = isUnix ? 60 : 1;
  const days = MINUTES_A_DAY * Math.ceil(least / minute / MINUTES_A_DAY);
  const steps = onClock
    ? [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, days].map(minutes => minutes * minute)
    : [1, 2, 5, 10].map(factor => factor * 10 ** Math.floor(Math.log10(least)));
  const step = steps.find(size => size >= least);
  const values = [];
  for (let count = Math.ceil(first / step); count * step <= last && values.length < 7; count++)
    values.push(count * step);
  return values;
}
