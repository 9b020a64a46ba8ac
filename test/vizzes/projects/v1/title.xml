<title>Harvest</title>
