# The workers of one run. Each is dialled at its pod's address, which it finds by itself.
# They wait --wait for a coordinator that is being replaced.
apiVersion: batch/v1
kind: Job
metadata:
  name: mixloc-workers
spec:
  # Both must equal the coordinator's --workers.
  parallelism: 2
  completions: 2
  # A pod that replaces a lost one joins as a spare.
  backoffLimit: 2
  template:
    metadata:
      labels:
        app.kubernetes.io/name: mixloc
        app.kubernetes.io/component: worker
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
      containers:
        - name: mixloc
          image: mixloc
          imagePullPolicy: IfNotPresent
          args: ["worker", "--join", "mixloc-coordinator:7355", "--listen", "7355", "--tls", "/certs", "--wait", "10m"]
          ports:
            - containerPort: 7355
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          volumeMounts:
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: certs
          secret: {secretName: mixloc-tls, defaultMode: 0440}
