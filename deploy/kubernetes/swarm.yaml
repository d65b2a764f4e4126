# A device on every machine that has the label mixloc/robot, named after that machine, and one
# observer. The robot's sensor writes JSON lines to the named pipe /run/mixloc/rows on its machine.
# docs/node.md says how to make the secret mixloc-tls and the map mixloc-site.
apiVersion: v1
kind: Service
metadata:
  name: mixloc-swarm
spec:
  # The name resolves to every device, and each of those is tried.
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: mixloc
    app.kubernetes.io/component: device
  ports:
    - name: artery
      port: 7355
---
apiVersion: apps/v1
kind: DaemonSet
metadata:
  name: mixloc-device
spec:
  selector:
    matchLabels: &device
      app.kubernetes.io/name: mixloc
      app.kubernetes.io/component: device
  template:
    metadata:
      labels: *device
    spec:
      nodeSelector:
        mixloc/robot: "true"
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
      containers:
        - name: mixloc
          image: mixloc
          imagePullPolicy: IfNotPresent
          env:
            - name: ROBOT
              valueFrom: {fieldRef: {fieldPath: spec.nodeName}}
            - name: ADDRESS
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
          args: ["node", "--id", "$(ROBOT)", "--listen", "$(ADDRESS):7355", "--join", "mixloc-swarm:7355", "--tls", "/certs", "--anchors", "/site/anchors.csv", "--measurements", "/sensor/rows", "--out", "-", "--json"]
          ports:
            - containerPort: 7355
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 768Mi}
          volumeMounts:
            - {name: certs, mountPath: /certs, readOnly: true}
            - {name: site, mountPath: /site, readOnly: true}
            - {name: sensor, mountPath: /sensor, readOnly: true}
      volumes:
        - name: certs
          secret: {secretName: mixloc-tls, defaultMode: 0440}
        - name: site
          configMap: {name: mixloc-site}
        - name: sensor
          hostPath: {path: /run/mixloc, type: Directory}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mixloc-observer
spec:
  replicas: 1
  selector:
    matchLabels: &observer
      app.kubernetes.io/name: mixloc
      app.kubernetes.io/component: observer
  template:
    metadata:
      labels: *observer
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
      containers:
        - name: mixloc
          image: mixloc
          imagePullPolicy: IfNotPresent
          env:
            - name: ADDRESS
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
          args: ["observe", "--listen", "$(ADDRESS):7355", "--join", "mixloc-swarm:7355", "--tls", "/certs", "--metrics-listen", "0.0.0.0:9464", "--out", "-", "--json"]
          ports:
            - {name: artery, containerPort: 7355}
            - {name: metrics, containerPort: 9464}
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 768Mi}
          volumeMounts:
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: certs
          secret: {secretName: mixloc-tls, defaultMode: 0440}
