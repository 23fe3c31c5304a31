name: zoneshift
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pyspark=3.5.5
  - jupyterlab
  - nbconvert
  - ipykernel
  - matplotlib-base
  - pandas<3
  - geopandas-base
  - pyproj
