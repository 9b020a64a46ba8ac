d3.csv('fruit.csv').then(function (rows) {
  d3.select('#fetched').text('fetched ' + rows.length + ' rows');
});

var request = new XMLHttpRequest();
request.onload = function () {
  d3.select('#requested').text('requested ' + request.responseXML.documentElement.textContent);
};
request.open('GET', 'title.xml');
request.send();
