import * as THREE from 'three';
import { createGlobe } from './globe.js';
import { camera, controls, renderer } from './view.js';
import './style.css';

export function main(container, { state, setState }) {
  // The camera's place is in the state, so an edit keeps it, and so does a link.
  camera.position.fromArray(state.camera ?? [3.8, 1.1, -2.2]);
  controls.update();
  const keepCamera = () => setState((old) => ({ ...old, camera: camera.position.toArray() }));

  const caption = document.createElement('header');
  container.replaceChildren(renderer.domElement, caption);
  caption.innerHTML = `
    <h1>Where the rain falls</h1>
    <p>Precipitation in 2016.<br />Drag to turn the globe.</p>`;

  const globe = createGlobe();
  const sun = new THREE.DirectionalLight('#fff', 1.8);
  const scene = new THREE.Scene().add(globe, sun, new THREE.AmbientLight('#fff', 1.4));

  function draw() {
    sun.position.set(-2, 2, 3).applyQuaternion(camera.quaternion);
    renderer.render(scene, camera);
  }
  const observer = new ResizeObserver(([{ contentRect: box }]) => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(box.width, box.height);
    camera.aspect = box.width / box.height;
    camera.zoom = Math.min(1, camera.aspect);
    camera.updateProjectionMatrix();
    draw();
  });
  observer.observe(container);
  controls.addEventListener('change', draw);
  controls.addEventListener('end', keepCamera);

  return () => {
    observer.disconnect();
    controls.removeEventListener('change', draw);
    controls.removeEventListener('end', keepCamera);
    for (const part of globe.children) {
      for (const resource of [part.geometry, part.material, part]) resource.dispose?.();
    }
  };
}
