/** A confirmation stays for this long. */
const TOAST_MS = 7000;

export interface Question {
  title: string;
  text: string;
  /** The words on the buttons, the safe choice last. */
  answers: string[];
}

/** What the editor says in passing, and what it asks before it goes on. */
export class Prompts {
  /** Only the latest is shown, and it goes by itself. */
  toast = $state<string | null>(null);
  asking = $state.raw<(Question & { answer(index: number | null): void }) | null>(null);
  #timer: ReturnType<typeof setTimeout> | undefined;

  say(text: string): void {
    this.toast = text;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.toast = null), TOAST_MS);
  }

  /** Resolves with the index of the answer, or null where the question was closed. */
  ask(question: Question): Promise<number | null> {
    this.asking?.answer(null);
    return new Promise((resolve) => {
      const answer = (index: number | null): void => {
        this.asking = null;
        resolve(index);
      };
      this.asking = { ...question, answer };
    });
  }
}
