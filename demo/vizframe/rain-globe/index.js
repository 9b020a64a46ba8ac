import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { createGlobe } from './globe.js';
import './style.css';

/** What should outlast an edit: the WebGL context, and where the reader has put the camera. */
function createView(container) {
  const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  const camera = new THREE.PerspectiveCamera(30);
  camera.position.set(3.8, 1.1, -2.2);
  const controls = new OrbitControls(camera, renderer.domElement);
  Object.assign(controls, { enablePan: false, minDistance: 2, maxDistance: 8 });

  const caption = document.createElement('header');
  container.replaceChildren(renderer.domElement, caption);
  return { renderer, camera, controls, caption };
}

export function main(container, { state, setState }) {
  if (!state.view) return setState((old) => ({ ...old, view: createView(container) }));
  const { renderer, camera, controls, caption } = state.view;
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

  return () => {
    observer.disconnect();
    controls.removeEventListener('change', draw);
    for (const part of globe.children) {
      for (const resource of [part.geometry, part.material, part]) resource.dispose?.();
    }
  };
}
