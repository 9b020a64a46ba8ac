document.body.textContent = 'An old build';
