import { button, type Child, element } from './dom.ts';

interface Question {
  readonly title: string;
  readonly body: readonly Child[];
  /** The label of the button that agrees. Without one, the dialog only informs. */
  readonly agree?: string | HTMLButtonElement;
  readonly class?: string;
}

/** Shows a modal dialog, and tells whether the user agreed. */
export function ask({ title, body, agree, class: className }: Question): Promise<boolean> {
  const dialog = element('dialog', { 'aria-label': title, class: className });
  const dismiss = button(agree ? 'Cancel' : 'Close', () => dialog.close());
  const submit = typeof agree === 'string' ? element('button', { class: 'primary' }, agree) : agree;
  const form = element('form', {}, element('h2', {}, title), ...body, element('footer', {}, dismiss, submit));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    dialog.close('agreed');
  });
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'agreed');
    });
  });
}

export function confirmThat(title: string, text: string, agree: string): Promise<boolean> {
  return ask({ title, body: [element('p', {}, text)], agree });
}
