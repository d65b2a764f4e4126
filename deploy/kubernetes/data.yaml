# Holds the network, the checkpoint and the result.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: mixloc-data
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 2Gi
