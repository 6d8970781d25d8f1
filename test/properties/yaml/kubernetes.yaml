---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop # the storefront
  creationTimestamp: 2026-03-01T10:20:30Z
  labels: &labels { app: shop, tier: "web" }
spec:
  selector:
    matchLabels: *labels
  containers:
    - name: shop
      image: shop:1.20
      args: ["--port=8080", "--name=it's", -v]
      resources: {}
      limits:
        cpu: 500m
        memory: 1e3
      defaultMode: 0644
---
kind: ConfigMap
data:
  start.sh: |
    #!/bin/sh
    if true; then
      echo "ready: yes"

    fi
  country: NO
  key: !!binary aGVsbG8=
