import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

// In a file of their own, these outlast an edit to any other. A WebGL context is slow to make.
export const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
export const camera = new THREE.PerspectiveCamera(30);
export const controls = new OrbitControls(camera, renderer.domElement);
Object.assign(controls, { enablePan: false, minDistance: 2, maxDistance: 8 });
