import world from '@vizframe/earthquakes/land.topojson';
import * as THREE from 'three';
import { mesh } from 'topojson-client';
import grid from './precipitation.json';

// Millimetres a year. Drier places get no column.
const DRY = 400;
const WET = 4500;
const HEIGHT = 0.13;
const COLORS = ['#16345c', '#1f6fb5', '#27c4d4', '#d9fbe8'].map((hex) => new THREE.Color(hex));

export function createGlobe() {
  const ball = new THREE.Mesh(
    new THREE.SphereGeometry(1, 64, 32),
    new THREE.MeshLambertMaterial({ color: '#0e1a2e' }),
  );
  return new THREE.Group().add(ball, createCoasts(), createColumns());
}

function pointAt(longitude, latitude, radius = 1) {
  const { degToRad } = THREE.MathUtils;
  return new THREE.Vector3().setFromSphericalCoords(
    radius,
    degToRad(90 - latitude),
    degToRad(longitude),
  );
}

function createCoasts() {
  const ends = mesh(world).coordinates.flatMap((line) =>
    line.slice(1).flatMap((point, index) => [line[index], point]),
  );
  return new THREE.LineSegments(
    new THREE.BufferGeometry().setFromPoints(ends.map((point) => pointAt(...point, 1.01))),
    new THREE.LineBasicMaterial({ color: '#f2d9a6' }),
  );
}

function createColumns() {
  const { west, north, step, rows } = grid;
  const cells = rows
    .flatMap((row, y) =>
      row.map((rain, x) => ({
        longitude: west + (x + 0.5) * step,
        latitude: north - (y + 0.5) * step,
        rain,
      })),
    )
    .filter(({ rain }) => rain > DRY);

  const box = new THREE.BoxGeometry(0.016, 0.016, 1).translate(0, 0, -0.5);
  const columns = new THREE.InstancedMesh(box, new THREE.MeshLambertMaterial(), cells.length);
  const column = new THREE.Object3D();
  cells.forEach(({ longitude, latitude, rain }, index) => {
    column.position.copy(pointAt(longitude, latitude));
    column.lookAt(0, 0, 0);
    column.scale.set(
      Math.cos(THREE.MathUtils.degToRad(latitude)),
      1,
      (HEIGHT * (rain - DRY)) / WET,
    );
    column.updateMatrix();
    columns.setMatrixAt(index, column.matrix);
    columns.setColorAt(index, colorOf(rain));
  });
  return columns;
}

function colorOf(rain) {
  const step = Math.min(1, rain / WET) * (COLORS.length - 1);
  return COLORS[Math.floor(step)].clone().lerp(COLORS[Math.ceil(step)], step % 1);
}
