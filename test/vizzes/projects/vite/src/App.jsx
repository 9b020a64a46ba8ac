import { useEffect, useState } from 'react';

export default function App() {
  const [title, setTitle] = useState('');
  useEffect(() => {
    fetch('/title.json')
      .then((response) => response.json())
      .then(setTitle);
  }, []);
  return (
    <h1>
      <img src="/apple.svg" alt="" /> {title}
    </h1>
  );
}
