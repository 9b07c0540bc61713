# Enhances a folder on Kubernetes 1.29 or later, with one shard for each pod: kubectl apply -f enhance-job.yml
# Name your own image and claim. The volume must be ReadWriteMany, and the output folder writable for user 10001.
apiVersion: batch/v1
kind: Job
metadata:
  name: secchi-enhance
spec:
  completionMode: Indexed
  # The number of shards, which --shard repeats below.
  completions: 16
  parallelism: 8
  # A bad file fails its own shard, and the others go on.
  backoffLimitPerIndex: 2
  # A shard starts again only once its old pod is gone.
  podReplacementPolicy: Failed
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions: [{type: DisruptionTarget, status: "True"}]
      # Wrong usage.
      - action: FailJob
        onExitCodes: {operator: In, values: [2]}
  template:
    spec:
      restartPolicy: Never
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: secchi
          image: registry.example/secchi
          args: [enhance, /archive/dives, /archive/clear, --shard, $(SHARD)/16]
          env:
            - name: SHARD
              valueFrom:
                fieldRef: {fieldPath: "metadata.annotations['batch.kubernetes.io/job-completion-index']"}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: archive, mountPath: /archive}
      volumes:
        - name: archive
          persistentVolumeClaim: {claimName: archive}
