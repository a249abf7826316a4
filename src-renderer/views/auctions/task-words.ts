/** How a task is named in a list, and found in one. */

/** `T4 · Canal Street`, or the id alone. */
export function taskLabel(id: string, name: string | undefined): string {
  return name && name !== id ? `${id} · ${name}` : id;
}

export function matching<Task extends { id: string; name: string }>(tasks: Task[], search: string): Task[] {
  const wanted = search.trim().toLowerCase();
  return wanted ? tasks.filter(({ id, name }) => taskLabel(id, name).toLowerCase().includes(wanted)) : tasks;
}
