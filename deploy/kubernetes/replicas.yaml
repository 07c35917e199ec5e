# Three controllers on one PostgreSQL database. See docs/high-availability.md.
apiVersion: v1
kind: Service
metadata:
  name: orchard-controller
spec:
  # At the level of TCP: TLS ends in the controller, so pinned certificates and gRPC both work.
  type: LoadBalancer
  # Keeps callers' addresses, by which failed logins are throttled.
  externalTrafficPolicy: Local
  selector:
    app.kubernetes.io/name: orchard-controller
  ports:
    - name: https
      port: 6120
      targetPort: https
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: orchard-controller
spec:
  replicas: 3
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels:
      app.kubernetes.io/name: orchard-controller
  template:
    metadata:
      labels:
        app.kubernetes.io/name: orchard-controller
    spec:
      automountServiceAccountToken: false
      # A Service named "orchard" would otherwise add ORCHARD_ variables of its own.
      enableServiceLinks: false
      # The pause before SIGTERM, then --drain-timeout, then the last writes.
      terminationGracePeriodSeconds: 35
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: orchard-controller
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: controller
          # Build deploy/Dockerfile, and push it to a registry of your own.
          image: registry.example.com/orchard:0.1.0
          args:
            - controller
            - run
            - --secret-key-file=/secrets/secret-key
            # With IPv6, write https://[$(POD_IP)]:6120.
            - --advertise-url=https://$(POD_IP):6120
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: ORCHARD_DATABASE_URL
              valueFrom:
                secretKeyRef: { name: orchard-controller, key: database-url }
            - name: ORCHARD_BOOTSTRAP_ADMIN_TOKEN
              valueFrom:
                secretKeyRef:
                  name: orchard-controller
                  key: bootstrap-admin-token
                  optional: true
          ports:
            - name: https
              containerPort: 6120
          lifecycle:
            # Until the load balancer has stopped sending new connections.
            preStop:
              exec: { command: [sleep, "5"] }
          startupProbe:
            httpGet: { scheme: HTTPS, port: https, path: /healthz }
            periodSeconds: 2
            failureThreshold: 150
          # It stays alive while the database is away, and so keeps its tunnels.
          livenessProbe:
            httpGet: { scheme: HTTPS, port: https, path: /healthz }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { scheme: HTTPS, port: https, path: /readyz }
            periodSeconds: 2
            timeoutSeconds: 5
          resources:
            requests:
              cpu: 500m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: secrets, mountPath: /secrets, readOnly: true }
      volumes:
        # Need not last: the certificate and host key in it are copied from the database.
        - name: data
          emptyDir: { medium: Memory }
        - name: secrets
          secret:
            secretName: orchard-controller
            defaultMode: 288 # 0440
            items:
              - { key: secret-key, path: secret-key }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: orchard-controller
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: orchard-controller
