import { html } from "../core/html.js";
import { dateAndTime, spelt } from "../core/words.js";
import { Listing, nameColumn } from "./calls.js";

/** @param {Frequency} frequency */
function wordsFor({ modelType, interval = 1, time, days = [], weekOfMonth, dayOfWeek, customExpression }) {
  const [hour, minute] = [time?.hour, time?.minute].map((part = 0) => `${part}`.padStart(2, "0"));
  const every = (/** @type {string} */ unit) => (interval === 1 ? `Every ${unit}` : `Every ${interval} ${unit}s`);
  const listed = days.map((day) => spelt(`${day}`)).join(", ");
  return {
    HOURLY: `${every("hour")} at minute ${minute}`,
    DAILY: `${every("day")} at ${hour}:${minute}`,
    WEEKLY: `Every ${listed} at ${hour}:${minute}`,
    MONTHLY: `${every("month")} on day ${listed} at ${hour}:${minute}`,
    MONTHLY_RULE: `${every("month")} on the ${weekOfMonth?.toLowerCase()} ${spelt(dayOfWeek)} at ${hour}:${minute}`,
  }[modelType] ?? html`<code>${customExpression}</code>`;
}

const schedules = {
  ...nameColumn(),
  When: (/** @type {Schedule} */ { frequencyDetails, timezone }) => html`${frequencyDetails && wordsFor(frequencyDetails)} <small>${timezone}</small>`,
};

const taskSchedules = {
  ...nameColumn(),
  Task: (/** @type {TaskSchedule} */ one) => one.metadata?.aggregator?.name,
  Schedule: (/** @type {TaskSchedule} */ one) => one.scheduleRef?.name,
  "Next run": (/** @type {TaskSchedule} */ one) => (one.isEnabled ? dateAndTime(one.nextRunTimeMillis) || "None" : "Disabled"),
};

/** When an application's tasks run by themselves. @param {{ view: Viewpoint }} props */
export const Schedules = ({ view }) => html`<div class="pair">
  <${Listing} view=${view} title="Schedules" operation="ListSchedules" columns=${schedules} />
  <${Listing} view=${view} title="Task schedules" operation="ListTaskSchedules" columns=${taskSchedules} />
</div>`;
