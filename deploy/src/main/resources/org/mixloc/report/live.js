// Keeps a live page up to date, for as long as its server answers.
import { byId } from "page";

const RETRY_MILLISECONDS = 1000;

/** The server waits at its end until every tab that asks has fetched the result. */
const TAB = Math.floor(Math.random() * 1e9);

/** Polls for the news from this number on. The page reloads when the server has a better one. */
export async function follow(from, milliseconds, show) {
  let news;
  try {
    news = await (await fetch(`progress?from=${from}&tab=${TAB}`)).json();
  } catch {
    byId("verdict").textContent = "No answer from mixloc: it has ended, was killed, or is cut off. Trying again.";
    setTimeout(() => follow(from, milliseconds, show), RETRY_MILLISECONDS);
    return;
  }
  // Numbers that start again are those of another run on the same port.
  if (news.finished || news.next < from) {
    location.reload();
    return;
  }
  show(news);
  setTimeout(() => follow(news.next, milliseconds, show), milliseconds);
}
