const name = ['word', 'json'].join('.');
document.body.append(await (await fetch(name)).json());
