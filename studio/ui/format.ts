const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const formatTime = (time: number) => dateAndTime.format(time);

export const countVizzes = (count: number) => `${count} ${count === 1 ? 'viz' : 'vizzes'}`;
