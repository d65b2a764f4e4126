# The coordinator of one run. It reads network/ on the claim mixloc-data, and writes result/ and checkpoint/ there.
# docs/cluster.md says how to make that claim's files and the secret mixloc-tls.
apiVersion: v1
kind: Service
metadata:
  name: mixloc-coordinator
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: mixloc
    app.kubernetes.io/component: coordinator
  ports:
    - name: artery
      port: 7355
---
apiVersion: batch/v1
kind: Job
metadata:
  name: mixloc-coordinator
spec:
  # A pod that is killed or evicted is replaced, and goes on from the checkpoint.
  backoffLimit: 6
  podReplacementPolicy: Failed
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions:
          - type: DisruptionTarget
      # These exit codes are answers, which a second try would only repeat. A deleted pod exits with 4.
      - action: FailJob
        onExitCodes: {containerName: mixloc, operator: In, values: [1, 2, 3]}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: mixloc
        app.kubernetes.io/component: coordinator
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      # Time to write the best so far.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
      containers:
        - name: mixloc
          image: mixloc
          imagePullPolicy: IfNotPresent
          args: ["solve", "/data/network", "--out", "/data/result", "--checkpoint", "/data/checkpoint", "--workers", "2", "--listen", "mixloc-coordinator:7355", "--bind", "0.0.0.0", "--tls", "/certs", "--wait", "10m"]
          ports:
            - containerPort: 7355
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          volumeMounts:
            - {name: certs, mountPath: /certs, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - name: certs
          secret: {secretName: mixloc-tls, defaultMode: 0440}
        - name: data
          persistentVolumeClaim: {claimName: mixloc-data}
